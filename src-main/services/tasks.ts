/**
 * What workers can do, a module per feature, each loaded when first needed. A task is an exported function of its
 * input and a `Progress`; input and result must survive structured cloning.
 */
export const TASKS = {
  workspace: () => import('./tasks/workspace.ts'),
  imports: () => import('./tasks/imports.ts'),
  units: () => import('./tasks/units.ts'),
  diagnosis: () => import('./tasks/diagnosis.ts'),
  banks: () => import('./tasks/banks.ts'),
  forecasts: () => import('./tasks/forecasts.ts'),
  backtests: () => import('./tasks/backtests.ts'),
  plan: () => import('./tasks/plan.ts'),
  reports: () => import('./tasks/reports.ts'),
};

/** Takes the share done, 0 to 1. Cheap enough to call in a loop. */
export type Progress = (share: number) => void;

type Modules = { [Group in keyof typeof TASKS]: Awaited<ReturnType<(typeof TASKS)[Group]>> };

export type TaskName = {
  [Group in keyof Modules]: `${Group}.${keyof Modules[Group] & string}`;
}[keyof Modules];

type TaskOf<Name> = Name extends `${infer Group extends keyof Modules}.${infer Task}`
  ? Modules[Group][Task & keyof Modules[Group]]
  : never;

export type TaskInput<Name> =
  TaskOf<Name> extends (input: infer Input, progress: Progress) => unknown ? Input : never;
export type TaskResult<Name> =
  TaskOf<Name> extends (...input: never[]) => infer Result ? Awaited<Result> : never;

export interface Task {
  name: TaskName;
  input: unknown;
}
