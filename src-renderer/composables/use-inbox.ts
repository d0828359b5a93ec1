import { computed, type ComputedRef, type Ref, ref, type ShallowRef, shallowRef, watch } from 'vue';
import type { Alarm } from '#shared/domain/alarm.ts';

export interface Inbox {
  /** The alarm that is shown. It may be one that the list does not hold, after a link from elsewhere. */
  currentId: Ref<number | null>;
  ticked: ShallowRef<ReadonlySet<number>>;
  selected: ComputedRef<Alarm[]>;
  move: (by: number) => void;
  toggle: () => void;
  /** Clears the ticks, and goes on to the next alarm if the current one is among `leaving`. */
  pass: (leaving: readonly Alarm[]) => void;
}

/** A cursor and a selection over the listed alarms, in the order in which they are shown. */
export function useInbox(rows: () => readonly Alarm[], start: number | null): Inbox {
  const currentId = ref(start);
  const ticked = shallowRef<ReadonlySet<number>>(new Set());
  const placeIn = (list: readonly Alarm[]): number => list.findIndex(({ id }) => id === currentId.value);

  watch(rows, (now, before) => {
    const hasLeft = placeIn(now) < 0 && placeIn(before) >= 0;
    if (currentId.value === null || hasLeft) currentId.value = now[0]?.id ?? null;
  });

  function move(by: number): void {
    currentId.value = rows()[Math.max(0, placeIn(rows()) + by)]?.id ?? currentId.value;
  }

  function toggle(): void {
    const next = new Set(ticked.value);
    if (currentId.value !== null && !next.delete(currentId.value)) next.add(currentId.value);
    ticked.value = next;
  }

  function pass(leaving: readonly Alarm[]): void {
    ticked.value = new Set();
    const gone = new Set(leaving.map(({ id }) => id));
    const place = placeIn(rows());
    if (place < 0 || !gone.has(rows()[place].id)) return;
    const stays = ({ id }: Alarm): boolean => !gone.has(id);
    currentId.value = (rows().slice(place).find(stays) ?? rows().findLast(stays))?.id ?? currentId.value;
  }

  const selected = computed(() => rows().filter(({ id }) => ticked.value.has(id)));
  return { currentId, ticked, selected, move, toggle, pass };
}
