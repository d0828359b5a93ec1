import { formatPercent } from '#shared/format.ts';
import { Backend } from '../../services/backend.ts';
import { showProgress } from './output.ts';

export interface WorkspaceOptions {
  workspace?: string;
  jobs?: number;
}

/** A backend with no workspace open yet, whose jobs show on the terminal. */
export async function withBackend<Result>(
  { jobs }: WorkspaceOptions,
  work: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  const backend = new Backend({ workers: jobs });
  backend.listen((event) => {
    if (event.type !== 'jobs') return;
    const job = event.jobs.at(-1);
    showProgress(job ? `${job.label} ${formatPercent(job.progress ?? 0)}` : null);
  });
  try {
    return await work(backend);
  } finally {
    await backend.close();
  }
}

/** For commands that go through the routes, as the window does. */
export function withWorkspace<Result>(
  options: WorkspaceOptions & { create?: boolean },
  work: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  return withBackend(options, async (backend) => {
    await backend.open(options.workspace ?? backend.defaultWorkspace(), { create: options.create });
    return work(backend);
  });
}
