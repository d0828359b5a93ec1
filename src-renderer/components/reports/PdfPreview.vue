<script setup lang="ts">
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { ref, shallowRef, watch } from 'vue';
import type { FileHandle } from '#shared/api/route.ts';
import { toFailure } from '#shared/errors.ts';
import { call } from '../../api/client.ts';
import NoticeBox from '../common/NoticeBox.vue';
import PdfPage from './PdfPage.vue';

const { file } = defineProps<{ file: FileHandle }>();
const shown = shallowRef<{ id: string; pdf: PDFDocumentProxy; ratio: number } | null>(null);
const problem = ref<string | null>(null);

watch(
  () => file.id,
  async (id, _, onCleanup) => {
    let isCurrent = true;
    let pdf: PDFDocumentProxy | undefined;
    onCleanup(() => {
      isCurrent = false;
      shown.value = null;
      void pdf?.destroy();
    });
    problem.value = null;
    try {
      const [{ openPdf }, content] = await Promise.all([
        import('./pdf-engine.ts'),
        call('reports.content', { fileId: id }),
      ]);
      pdf = await openPdf(content);
      const { width, height } = (await pdf.getPage(1)).getViewport({ scale: 1 });
      if (isCurrent) shown.value = { id, pdf, ratio: width / height };
      else void pdf.destroy();
    } catch (error) {
      if (isCurrent) problem.value = toFailure(error).message;
    }
  },
  { immediate: true },
);
</script>

<template>
  <NoticeBox v-if="problem" kind="error">The preview could not be shown: {{ problem }}</NoticeBox>
  <div v-else-if="shown" :key="shown.id" class="pages" role="group" aria-label="Preview" tabindex="0">
    <PdfPage
      v-for="number in shown.pdf.numPages"
      :key="number"
      :pdf="shown.pdf"
      :number="number"
      :ratio="shown.ratio"
    />
  </div>
</template>

<style scoped>
.pages {
  display: flex;
  flex: 1 1 0;
  flex-direction: column;
  align-items: center;
  gap: 14px;
  padding: 14px;
  overflow: auto;
  border-radius: 7px;
  background: var(--grid);
}
</style>
