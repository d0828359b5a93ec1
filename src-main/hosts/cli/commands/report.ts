import { statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import {
  ALL_CHARTS,
  REPORT_FORMATS,
  REPORT_TABLES,
  type ReportFormat,
  type ReportSettings,
  type ReportTable,
  reportSettings,
} from '#shared/domain/report.ts';
import { InputError } from '#shared/errors.ts';
import { OPTIONS, toInteger } from '../options.ts';
import { printJson, printLine, warn } from '../output.ts';
import { addPlanOptions, checked, planChoicesFrom, type PlanOptions, unitIdOf } from '../plan-options.ts';
import { withWorkspace, type WorkspaceOptions } from '../with-workspace.ts';

interface Options extends PlanOptions, WorkspaceOptions, Partial<ReportSettings> {
  out: string;
  unit?: string;
  table?: ReportTable;
  logo?: string;
  refresh: boolean;
  json?: boolean;
}

function formatOf(file: string): ReportFormat {
  const format = REPORT_FORMATS.find((known) => extname(file).toLowerCase() === `.${known}`);
  if (format) return format;
  throw new InputError(
    `its extension must name the format: ${REPORT_FORMATS.map((known) => `.${known}`).join(', ')}.`,
    { file },
  );
}

function identity(path: string): { key: string; isFolder: boolean } | null {
  try {
    const facts = statSync(path, { bigint: true });
    return { key: `${facts.dev} ${facts.ino}`, isFolder: facts.isDirectory() };
  } catch {
    return null;
  }
}

/** Before the work, not after it. The workspace is known by its inode, whatever link or spelling leads to it. */
function checkTarget(file: string, workspace: string): void {
  const target = identity(file);
  if (!identity(dirname(resolve(file)))?.isFolder)
    throw new InputError('its folder does not exist.', { file });
  if (target?.isFolder) throw new InputError('this is a folder, not a file.', { file });
  if (target && target.key === identity(workspace)?.key)
    throw new InputError('this is the workspace itself. Choose another file for the report.', { file });
}

export function define(command: Command): void {
  const toCharts = (text: string): number =>
    checked(reportSettings.shape.charts, text === 'all' ? ALL_CHARTS : toInteger(text));
  command
    .description('Write a maintenance report, making any forecast that is missing or outdated.')
    .requiredOption('--out <file>', 'a .pdf, .xlsx, .csv or .ics file')
    .addOption(OPTIONS.workspace())
    .option('--unit <name>', 'report on this unit alone')
    .addOption(
      new Option('--table <name>', 'the table for a .csv file (default: schedule)').choices(REPORT_TABLES),
    )
    .option('--title <text>', 'title of the report')
    .option('--author <text>', 'its author')
    .option('--logo <file>', 'a PNG or JPEG image for page one')
    .addOption(
      new Option('--paper <size>', 'a4 or letter').argParser((text) =>
        checked(reportSettings.shape.paper, text.toLowerCase()),
      ),
    )
    .option('--charts <n>', 'how many units get a chart, or "all" (at first: 24)', toCharts)
    .option('--no-refresh', 'mark missing and outdated forecasts instead of making them')
    .addOption(OPTIONS.jobs())
    .addOption(OPTIONS.json());
  addPlanOptions(command);

  command.action(async (options: Options) => {
    const { out, table, refresh } = options;
    const format = formatOf(out);
    if (table && format !== 'csv') warn('--table has no effect but on a .csv file.');
    await withWorkspace(options, async (backend) => {
      checkTarget(out, options.workspace ?? backend.defaultWorkspace());
      const { look: kept } = await backend.call('reports.settings', {});
      const { title = kept.title, author = kept.author, paper = kept.paper, charts = kept.charts } = options;
      const { file, cautions } = await backend.call('reports.make', {
        ...(await planChoicesFrom(backend, options)),
        ...{ format, table, refresh },
        unitId: options.unit === undefined ? undefined : await unitIdOf(backend, options.unit),
        look: { title, author, paper, charts },
        logoId: options.logo === undefined ? undefined : backend.files.admit(resolve(options.logo)).id,
      });
      await backend.files.saveAs(file.id, out);
      cautions.forEach(warn);
      if (options.json) printJson({ file: resolve(out), format, warnings: cautions });
      else printLine(`Wrote ${out}`);
    });
  });
}
