import { timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * The Host check stops DNS rebinding, the Origin check other sites' pages, and the token other users and programs
 * on this machine. The page's scripts and styles hold no data and need no token.
 */
export function guard(token: string, port: () => number): MiddlewareHandler {
  return async ({ req, text }, next) => {
    const host = req.header('host') ?? '';
    if (![`127.0.0.1:${port()}`, `localhost:${port()}`].includes(host)) return text('Wrong host.', 403);
    if ((req.header('origin') ?? `http://${host}`) !== `http://${host}`) return text('Wrong origin.', 403);
    const given = req.header('authorization')?.replace(/^Bearer /, '') ?? req.query('token') ?? '';
    if (!req.path.startsWith('/assets/') && !isToken(given, token)) {
      return text(
        'This link is not, or no longer, valid. Use the one that Cellspan printed when it started.',
        401,
      );
    }
    await next();
  };
}
