import type { DesktopBridge } from '#shared/api/desktop-bridge.ts';
import type { FileHandle } from '#shared/api/route.ts';
import { unwrap } from '#shared/errors.ts';
import type { Platform } from './platform.ts';

export function desktopPlatform(bridge: DesktopBridge<File>): Platform {
  return {
    isDesktop: true,
    // Through JSON, as in a browser; Vue's proxies cannot be cloned.
    send: async (route, input) => {
      const answer = await bridge.call(route, JSON.parse(JSON.stringify(input)));
      return answer.ok ? JSON.parse(answer.value as string) : answer;
    },
    listen: (listener) => bridge.listen(listener),
    choose: async (wanted) => unwrap(await bridge.choose(wanted)) as FileHandle[],
    adopt: async ({ files }) => unwrap(await bridge.adopt([...files])) as FileHandle[],
    save: async ({ id }) => unwrap(await bridge.save(id)) as boolean,
  };
}
