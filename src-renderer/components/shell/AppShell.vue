<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import { call, onEvent } from '../../api/client.ts';
import { useAction } from '../../composables/use-action.ts';
import { useImporting } from '../../stores/importing.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import EmptyState from '../common/EmptyState.vue';
import NoticeBox from '../common/NoticeBox.vue';
import ImportDialog from '../import/ImportDialog.vue';
import DropTarget from './DropTarget.vue';
import SideBar from './SideBar.vue';

const store = useWorkspace();
const importing = useImporting();
const { attempt, complain } = useAction();

/** Counts workspaces, so that nothing shown of one carries over to the next. */
const opened = ref(0);

onEvent((event) => {
  if (event.type === 'workspace') opened.value++;
  if (event.type === 'menu' && event.command === 'import') importing.open();
});
// A view's code is fetched when it is first shown. If the backend has stopped, asking it anything says so.
useRouter().onError((error) => void call('app.info', {}).then(() => complain(error), complain));
</script>

<template>
  <div class="shell">
    <SideBar />
    <main v-if="!store.problem" :key="opened">
      <NoticeBox v-if="store.workspace?.interrupted.length" kind="warning">
        Interrupted when Cellspan last ended:
        {{ store.workspace.interrupted.map(({ label }) => label).join('; ') }}. What had finished is saved;
        start the rest again.
        <template #actions
          ><NButton @click="attempt(() => call('jobs.forgetInterrupted', {}))">Dismiss</NButton></template
        >
      </NoticeBox>
      <RouterView v-slot="{ Component, route }"><component :is="Component" :key="route.path" /></RouterView>
      <ImportDialog />
      <DropTarget />
    </main>
    <main v-else>
      <EmptyState title="No workspace is open">
        <span role="alert">{{ store.problem }}</span>
        The workspace menu at the top left opens another, makes a new one or restores a backup.
      </EmptyState>
    </main>
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  height: 100vh;
}
main {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 12px;
  min-width: 0;
  padding: 14px 18px;
  overflow: auto;
}
</style>
