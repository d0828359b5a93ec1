import { z } from 'zod';
import type { MemberNotes } from './bank.ts';
import { FAULT_KINDS } from './forecast.ts';

const label = z.string().trim().min(1).max(200);

export const memberNotesSchema = z.object({
  faultKind: z.enum(FAULT_KINDS).nullable(),
  conditions: z.record(label, label),
  tags: z.array(label).max(100),
  trim: z.object({ from: z.number().nullable(), to: z.number().nullable() }),
  exclusion: z.string().trim().min(1, 'An exclusion needs a reason').max(2000).nullable(),
  correctedLife: z.number().nullable(),
}) satisfies z.ZodType<MemberNotes>;
