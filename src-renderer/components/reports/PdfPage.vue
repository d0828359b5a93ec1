<script setup lang="ts">
import type { PDFDocumentProxy, RenderTask } from 'pdfjs-dist';
import { onMounted, onUnmounted, ref, useTemplateRef } from 'vue';

/** A page holds pixels only while it is in view, so a report of any length takes little memory. */
const { pdf, number } = defineProps<{ pdf: PDFDocumentProxy; number: number; ratio: number }>();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');
const state = ref<'blank' | 'drawn' | 'failed'>('blank');
let task: RenderTask | undefined;
let turn = 0;

async function show(isVisible: boolean): Promise<void> {
  const own = ++turn;
  task?.cancel();
  const target = canvas.value;
  if (!target) return;
  state.value = 'blank';
  target.width = target.height = 0;
  if (!isVisible) return;
  try {
    const page = await pdf.getPage(number);
    if (own !== turn) return;
    const scale =
      (Math.max(1.5, devicePixelRatio) * target.clientWidth) / page.getViewport({ scale: 1 }).width;
    const viewport = page.getViewport({ scale });
    [target.width, target.height] = [viewport.width, viewport.height];
    task = page.render({ canvas: target, viewport });
    await task.promise;
    state.value = 'drawn';
  } catch {
    if (own === turn) state.value = 'failed';
  }
}

const observer = new IntersectionObserver((entries) => void show(entries[entries.length - 1].isIntersecting));
onMounted(() => canvas.value && observer.observe(canvas.value));
onUnmounted(() => {
  observer.disconnect();
  void show(false);
});
</script>

<template>
  <p v-if="state === 'failed'" class="danger" role="alert">Page {{ number }} could not be shown.</p>
  <canvas
    ref="canvas"
    role="img"
    :aria-label="`Page ${number} of ${pdf.numPages}`"
    :data-state="state"
    :style="{ aspectRatio: ratio }"
  />
</template>

<style scoped>
canvas {
  flex: none;
  width: min(100%, 820px);
  background: white;
  box-shadow: 0 1px 4px rgb(0 0 0 / 25%);
}
</style>
