<script setup lang="ts">
import { onUnmounted, ref } from 'vue';
import { platform } from '../../api/client.ts';
import { useAction } from '../../composables/use-action.ts';
import { useImporting } from '../../stores/importing.ts';

const importing = useImporting();
const { attempt, busy } = useAction();
/** Elements that the drag has entered and not left. */
const depth = ref(0);

const mounted = new AbortController();
onUnmounted(() => mounted.abort());

function onFiles(
  type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
  react: (dropped: DataTransfer) => void,
): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    react(event.dataTransfer);
  };
  window.addEventListener(type, listener, { signal: mounted.signal });
}

onFiles('dragenter', () => depth.value++);
onFiles('dragleave', () => depth.value--);
onFiles('dragover', (dropped) => (dropped.dropEffect = 'copy'));
onFiles('drop', (dropped) => {
  depth.value = 0;
  void attempt(async () => importing.open(await importing.receive(platform.adopt(dropped))));
});
</script>

<template>
  <div v-if="depth > 0 || busy" class="veil" role="status">
    {{ busy ? 'Taking in the files…' : 'Drop files or folders to import them' }}
  </div>
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 4000;
  inset: 10px;
  display: grid;
  place-items: center;
  border: 2px dashed var(--forecast);
  border-radius: 10px;
  background: color-mix(in srgb, var(--chosen) 88%, transparent);
  font-size: 18px;
  pointer-events: none;
}
</style>
