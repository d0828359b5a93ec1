import { onScopeDispose, type Ref, ref, type ShallowRef, shallowRef, watch } from 'vue';
import type { InputOf, OutputOf, RouteName } from '#shared/api/index.ts';
import type { Failure } from '#shared/errors.ts';
import { call, onEvent } from '../api/client.ts';
import { shownFailure } from '../api/messages.ts';

export interface Query<Value> {
  /** The latest answer, which stays while the next is on its way. */
  data: ShallowRef<Value | undefined>;
  failure: ShallowRef<Failure | null>;
  loading: Ref<boolean>;
  reload: () => void;
}

/**
 * What `load` gives for `input`, kept current as the input or the workspace changes. A null input asks nothing.
 * One request is under way at a time, so a dragged slider gets answers as fast as they come and no backlog.
 * With `inputDecides`, the input names all that the answer rests on, and other changes do not reload it.
 */
export function useLoaded<Input, Value>(
  input: () => Input | null,
  load: (input: Input) => Promise<Value>,
  { inputDecides = false } = {},
): Query<Value> {
  const data = shallowRef<Value>();
  const failure = shallowRef<Failure | null>(null);
  const loading = ref(false);
  let outdated = false;

  async function drain(): Promise<void> {
    loading.value = true;
    while (outdated) {
      outdated = false;
      const current = input();
      try {
        data.value = current === null ? undefined : await load(current);
        failure.value = null;
      } catch (error) {
        data.value = undefined;
        failure.value = shownFailure(error);
      }
    }
    loading.value = false;
  }

  function reload(): void {
    outdated = true;
    if (!loading.value) void drain();
  }

  watch(() => JSON.stringify(input()), reload, { immediate: true });
  const stop = onEvent(
    ({ type }) => ((type === 'changed' && !inputDecides) || type === 'workspace') && reload(),
  );
  onScopeDispose(() => {
    outdated = false;
    stop();
  });
  return { data, failure, loading, reload };
}

export function useQuery<Name extends RouteName>(
  route: Name,
  input: () => InputOf<Name> | null,
): Query<OutputOf<Name>> {
  return useLoaded(input, (current) => call(route, current));
}
