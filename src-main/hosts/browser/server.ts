import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { openAsBlob } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ReadableStream } from 'node:stream/web';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { streamSSE } from 'hono/streaming';
import { InputError, toFailure } from '#shared/errors.ts';
import type { Backend } from '../../services/backend.ts';
import { pageFile } from '../page-files.ts';
import { guard } from './guard.ts';
import { Uploads } from './uploads.ts';

export interface BrowserHost {
  /** With the token. */
  url: string;
  close(): void;
}

const LARGEST_REQUEST_BYTES = 16 * 2 ** 20;
const STATUS = { input: 400, cancelled: 409, storage: 507, internal: 500 } as const;

function failed(error: unknown): Response {
  const failure = toFailure(error);
  return Response.json({ ok: false, failure }, { status: STATUS[failure.kind] });
}

function routes(backend: Backend, token: string, port: () => number): Hono {
  const uploads = new Uploads(backend.files);
  const limit = bodyLimit({
    maxSize: LARGEST_REQUEST_BYTES,
    onError: () =>
      failed(new InputError(`The request is larger than ${LARGEST_REQUEST_BYTES / 2 ** 20} MB.`)),
  });
  return new Hono()
    .use(guard(token, port))
    .post('/api/:route', limit, async (c) => {
      const outcome = await backend.request(c.req.param('route'), await c.req.json().catch(() => undefined));
      return Response.json(outcome, { status: outcome.ok ? 200 : STATUS[outcome.failure.kind] });
    })
    .get('/events', (c) =>
      streamSSE(c, async (stream) => {
        const stop = backend.listen((event) => void stream.writeSSE({ data: JSON.stringify(event) }));
        await stream.writeSSE({ data: JSON.stringify({ type: 'jobs', jobs: backend.jobs.list() }) });
        await new Promise<void>((resolve) => stream.onAbort(resolve));
        stop();
      }),
    )
    .put('/files', async (c) => {
      const { batch = '', path = '' } = c.req.query();
      return Response.json({
        ok: true,
        value: await uploads.receive(batch, path, c.req.raw.body as ReadableStream | null),
      });
    })
    .get('/files/:id', async (c) => {
      const file = await openAsBlob(backend.files.pathOf(c.req.param('id')));
      return new Response(file.stream(), {
        headers: { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' },
      });
    })
    .get('*', (c) => pageFile(c.req.path))
    .onError(failed);
}

/** Serves the application on the loopback address only. Port 0 takes a free one. */
export async function startBrowserHost(backend: Backend, wantedPort: number): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  const port = (): number => (server.address() as AddressInfo).port;
  const listener = getRequestListener(routes(backend, token, port).fetch);
  const server = createServer({ requestTimeout: 0 }, (request, response) => void listener(request, response));
  await once(server.listen(wantedPort, '127.0.0.1'), 'listening').catch((error: Error) => {
    throw new InputError(`Port ${wantedPort} cannot be used (${error.message}). Choose another with --port.`);
  });
  return {
    url: `http://127.0.0.1:${port()}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
