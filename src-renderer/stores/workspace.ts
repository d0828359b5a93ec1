import { defineStore } from 'pinia';
import { computed } from 'vue';
import { call } from '../api/client.ts';
import { useQuery } from '../composables/use-query.ts';
import { router } from '../router.ts';

export const useWorkspace = defineStore('workspace', () => {
  const { data: app, failure } = useQuery('app.info', () => ({}));
  const workspace = computed(() => app.value?.workspace ?? null);
  const problem = computed(() => app.value?.problem ?? failure.value?.message ?? null);

  async function openDemo(): Promise<void> {
    const { unitId } = await call('workspace.openDemo', {});
    await router.push(unitId === null ? '/fleet' : `/fleet/${unitId}`);
  }

  return { app, workspace, problem, openDemo };
});
