import type { InputOf } from '#shared/api/index.ts';
import type { Plan } from '#shared/domain/plan.ts';
import { call } from '../api/client.ts';
import { type Query, useLoaded } from './use-query.ts';

/** The plan, kept current. It comes in pages, as parsing thousands of units at once would stall the page. */
export function usePlan(choices: () => InputOf<'plan.outline'>): Query<Plan> {
  let last: { key: string; plan: Plan } | undefined;
  return useLoaded(choices, async (current) => {
    const { key, outline, pageCount } = await call('plan.outline', current);
    if (last?.key === key) return last.plan;
    const pages = Array.from({ length: pageCount }, (_, page) => call('plan.page', { key, page }));
    last = { key, plan: { ...outline, units: (await Promise.all(pages)).flat() } };
    return last.plan;
  });
}
