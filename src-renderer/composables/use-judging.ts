import { onScopeDispose, type ShallowRef, shallowRef, watch } from 'vue';
import type { Judging } from '#shared/api/backtests.ts';
import { call } from '../api/client.ts';
import { useAction } from './use-action.ts';

const SAVE_AFTER_MS = 600;

/** The workspace's criteria and weights, null until they have come. A change is saved once the slider rests. */
export function useJudging(): ShallowRef<Judging | null> {
  const judging = shallowRef<Judging | null>(null);
  const { attempt } = useAction();
  let timer: ReturnType<typeof setTimeout> | null = null;

  function save(): void {
    const latest = judging.value;
    if (timer === null || latest === null) return;
    clearTimeout(timer);
    timer = null;
    void attempt(() => call('backtests.setJudging', latest));
  }

  void attempt(async () => (judging.value = await call('backtests.judging', {})));
  watch(judging, (_, before) => {
    if (before === null) return;
    if (timer !== null) clearTimeout(timer);
    timer = setTimeout(save, SAVE_AFTER_MS);
  });
  onScopeDispose(save);
  return judging;
}
