import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendScrollComponent,
  MarkLineComponent,
  ToolboxComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';

use([BarChart, CustomChart, LineChart, ScatterChart]);
use([DataZoomInsideComponent, GridComponent, LegendScrollComponent, MarkLineComponent, ToolboxComponent]);
use([CanvasRenderer, SVGRenderer]);

export { init };
export type Canvas = ReturnType<typeof init>;
