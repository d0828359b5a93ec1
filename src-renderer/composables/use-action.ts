import { NButton, useMessage } from 'naive-ui';
import { h, type Ref, ref } from 'vue';
import { shownFailure } from '../api/messages.ts';

export interface Action {
  busy: Ref<boolean>;
  /** Runs what the user asked for, and tells them if it fails. Gives undefined then. */
  attempt: <Result>(work: () => Promise<Result>) => Promise<Result | undefined>;
  /** Says what was done, with a button to take it back if `undo` is given. */
  announce: (text: string, undo?: () => Promise<unknown>) => void;
  complain: (error: unknown) => void;
}

const ERROR_MS = 15_000;
const UNDO_MS = 10_000;
const LEAST_MS = 3000;
const MS_PER_LETTER = 80;

export function useAction(): Action {
  const message = useMessage();
  const busy = ref(false);

  function complain(error: unknown): void {
    const { kind, message: text } = shownFailure(error);
    if (kind === 'cancelled') message.info('Cancelled. What was finished is kept.');
    else message.error(() => h('span', { role: 'alert' }, text), { duration: ERROR_MS, closable: true });
  }

  async function attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    busy.value = true;
    try {
      return await work();
    } catch (error) {
      complain(error);
      return undefined;
    } finally {
      busy.value = false;
    }
  }

  function announce(text: string, undo?: () => Promise<unknown>): void {
    const takeBack = (): void => {
      shown.destroy();
      if (undo) void attempt(undo);
    };
    const button = undo && h(NButton, { size: 'tiny', onClick: takeBack }, () => 'Undo');
    const shown = message.success(() => h('span', { class: 'row', role: 'status' }, [text, button]), {
      duration: Math.max(undo ? UNDO_MS : LEAST_MS, MS_PER_LETTER * text.length),
    });
  }

  return { busy, attempt, announce, complain };
}
