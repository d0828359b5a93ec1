<script setup lang="ts">
import { Download, Maximize, ZoomIn } from '@lucide/vue';
import { NButton, NDropdown } from 'naive-ui';
import { onMounted, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Chart } from '#shared/charts/chart.ts';
import { isCrowded, type Span } from '#shared/charts/economy.ts';
import { chartOptions, formatOnAxis } from '#shared/charts/options.ts';
import { useTheme } from '../../stores/theme.ts';
import { type Canvas, init } from './chart-engine.ts';
import { EXPORTS } from './chart-export.ts';
import { type ChartPoint, nearestPoint } from './nearest-point.ts';
import PanelCard from './PanelCard.vue';

/** `height` is the least: the plot grows in a tall window, and to fill a taller card. */
const { chart, height = 240 } = defineProps<{ chart: Chart; title?: string; height?: number }>();
const emit = defineEmits<{ pick: [point: ChartPoint] }>();

const theme = useTheme();
const plot = useTemplateRef<HTMLElement>('plot');
const hovered = shallowRef<ChartPoint | null>(null);
const isZoomed = ref(false);
const hidden = new Set<string>();
let canvas: Canvas | undefined;
const observer = new ResizeObserver(() => {
  canvas?.resize();
  if (chart.equalScales) drawSoon();
});

// The toolbox is kept out of sight: it is there for its zoom box, which dragging draws. The two zooms only hold the
// state; enabled, they would keep the wheel from scrolling the page.
const HELD = { type: 'inside', disabled: true, filterMode: 'none' };
const ZOOM = {
  toolbox: { itemSize: 0, showTitle: false, top: -100, feature: { dataZoom: { filterMode: 'none' } } },
  dataZoom: [
    { ...HELD, xAxisIndex: 0 },
    { ...HELD, yAxisIndex: 0 },
  ],
};
let hasDrawn = false;

/** The x values at the two edges of the canvas, a little more than the plot shows. */
function inView(): Span | undefined {
  if (!isZoomed.value || !canvas) return undefined;
  const [from, to] = [0, canvas.getWidth()].map((pixel) =>
    Number(canvas?.convertFromPixel({ xAxisIndex: 0 }, pixel)),
  );
  return [from, to];
}

let pendingDraw: number | undefined;
let isInSight = false;
let isDue = true;

/** In a task of its own, once for a burst of changes, and only when it can be seen, so that typing and dragging are not held up. */
function drawSoon(): void {
  isDue = true;
  if (!isInSight) return;
  pendingDraw ??= window.setTimeout(() => {
    [pendingDraw, isDue] = [undefined, false];
    draw();
  });
}

const sight = new IntersectionObserver((entries) => {
  isInSight = entries[entries.length - 1].isIntersecting;
  if (isDue) drawSoon();
});

function draw(): void {
  hovered.value = null;
  if (!canvas) return;
  const options = chartOptions(chart, theme.palette, {
    inView: inView(),
    size: [canvas.getWidth(), canvas.getHeight()],
  });
  canvas.setOption(hasDrawn ? options : { ...options, ...ZOOM }, { replaceMerge: ['series'] });
  if (!hasDrawn)
    canvas.dispatchAction({ type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive: true });
  hasDrawn = true;
}

function showAll(): void {
  canvas?.dispatchAction({ type: 'dataZoom', start: 0, end: 100 });
}

/** For the keyboard: each press halves the x axis around its marked time, or else its middle. */
function zoomIn(): void {
  if (!canvas || !hasDrawn) return;
  const [{ startValue: from, endValue: to }] = canvas.getOption().dataZoom as {
    startValue: number;
    endValue: number;
  }[];
  const centre =
    chart.rules?.find(({ axis, at }) => axis === 'x' && at >= from && at <= to)?.at ?? (from + to) / 2;
  canvas.dispatchAction({
    type: 'dataZoom',
    dataZoomIndex: 0,
    startValue: (from + centre) / 2,
    endValue: (to + centre) / 2,
  });
}

onMounted(() => {
  if (!plot.value) return;
  const made = (canvas = init(plot.value));
  const pointAt = ({ offsetX, offsetY }: { offsetX: number; offsetY: number }): ChartPoint | null =>
    nearestPoint(chart, made, [offsetX, offsetY], hidden);
  made.getZr().on('mousemove', (event) => void (hovered.value = pointAt(event)));
  made.getZr().on('globalout', () => void (hovered.value = null));
  made.getZr().on('click', (event) => {
    const point = pointAt(event);
    if (point) emit('pick', point);
  });
  made.getZr().on('dblclick', showAll);
  made.on('datazoom', (event) => {
    const { start, end } = event as { start?: number; end?: number };
    isZoomed.value = start !== 0 || end !== 100;
    if (chart.layers.some(isCrowded)) drawSoon();
  });
  made.on('legendselectchanged', (event) => {
    const { name } = event as { name: string };
    if (!hidden.delete(name)) hidden.add(name);
  });
  observer.observe(plot.value);
  sight.observe(plot.value);
});
watch([() => chart, () => theme.palette], drawSoon);
onUnmounted(() => {
  observer.disconnect();
  sight.disconnect();
  canvas?.dispose();
  canvas = undefined;
});
</script>

<template>
  <PanelCard :title="title ?? chart.title">
    <template #actions>
      <slot name="actions" />
      <span class="tools">
        <NButton
          v-if="isZoomed"
          size="tiny"
          quaternary
          title="Show all"
          aria-label="Show all"
          @click="showAll"
          ><Maximize :size="14"
        /></NButton>
        <NButton
          size="tiny"
          quaternary
          title="Zoom in, or drag a box on the chart"
          aria-label="Zoom in"
          @click="zoomIn"
          ><ZoomIn :size="14"
        /></NButton>
        <NDropdown
          trigger="click"
          size="small"
          :options="Object.keys(EXPORTS).map((key) => ({ key, label: key }))"
          @select="(key: string) => canvas && EXPORTS[key](chart, canvas)"
        >
          <NButton size="tiny" quaternary title="Export" aria-label="Export the chart" aria-haspopup="menu"
            ><Download :size="14"
          /></NButton>
        </NDropdown>
      </span>
    </template>
    <div class="frame" :style="{ minHeight: `max(${height}px, ${height / 8.5}vh)` }">
      <div
        ref="plot"
        class="plot"
        role="img"
        :aria-label="`${chart.title}: ${chart.y.label} against ${chart.x.label}`"
      />
      <div
        v-if="hovered"
        class="spot"
        :style="{ left: `${hovered.pixel[0]}px`, top: `${hovered.pixel[1]}px` }"
      >
        <div class="tip" :class="{ leftward: hovered.pixel[0] > (plot?.clientWidth ?? 0) / 2 }">
          <strong>{{ hovered.layer.label ?? hovered.layer.name }}</strong>
          <p>{{ chart.x.label }}: {{ formatOnAxis(chart.x, hovered.x) }}</p>
          <p v-if="hovered.layer.kind === 'points' && hovered.layer.notes">
            {{ hovered.layer.notes[hovered.index] }}
          </p>
          <p v-else>{{ chart.y.label }}: {{ formatOnAxis(chart.y, hovered.y) }}</p>
        </div>
      </div>
    </div>
    <slot />
  </PanelCard>
</template>

<style scoped>
.tools {
  display: flex;
}
.frame {
  position: relative;
  flex: 1;
}
.plot {
  position: absolute;
  inset: 0;
}
.spot {
  position: absolute;
  z-index: 2;
  width: 10px;
  height: 10px;
  margin: -5px;
  border: 2px solid var(--forecast);
  border-radius: 50%;
  pointer-events: none;
}
.tip {
  position: absolute;
  bottom: 8px;
  left: 12px;
  width: max-content;
  max-width: 280px;
  padding: 5px 8px;
  border: 1px solid var(--grid);
  border-radius: 5px;
  background: var(--surface);
  box-shadow: 0 2px 8px #0003;
}
.leftward {
  right: 12px;
  left: auto;
}
</style>
