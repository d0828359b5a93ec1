import type { FileHandle } from '#shared/api/route.ts';
import { type Outcome, unwrap } from '#shared/errors.ts';
import { droppedFiles, type PickedFile, pickFiles } from './browser-files.ts';
import { download } from './download.ts';
import type { Platform } from './platform.ts';

const UNREACHABLE =
  'Cellspan has stopped. Start it again and open the new link that it prints; your data is saved.';

export function browserPlatform(): Platform {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const withToken = (path: string): string => `${path}?${new URLSearchParams({ token })}`;

  async function request(method: string, path: string, body: BodyInit): Promise<Outcome<unknown>> {
    try {
      return await (
        await fetch(path, { method, body, headers: { Authorization: `Bearer ${token}` } })
      ).json();
    } catch {
      return { ok: false, failure: { kind: 'internal', message: UNREACHABLE } };
    }
  }

  /** One handle per file or folder at the top. */
  async function upload(picked: PickedFile[]): Promise<FileHandle[]> {
    const batch = crypto.randomUUID();
    const handles = new Map<string, FileHandle>();
    for (const { path, file } of picked) {
      const handle = unwrap(
        await request('PUT', `/files?${new URLSearchParams({ batch, path })}`, file),
      ) as FileHandle;
      handles.set(handle.name, handle);
    }
    return [...handles.values()];
  }

  return {
    isDesktop: false,
    send: (route, input) => request('POST', `/api/${route}`, JSON.stringify(input)),
    listen: (listener) => {
      new EventSource(withToken('/events')).onmessage = ({ data }: MessageEvent<string>) =>
        listener(JSON.parse(data));
    },
    choose: async (wanted) => upload(await pickFiles(wanted === 'folder')),
    adopt: async (dropped) => upload(await droppedFiles(dropped)),
    save: async ({ id, name }) => {
      download(withToken(`/files/${id}`), name);
      return true;
    },
  };
}
