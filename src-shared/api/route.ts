import { z } from 'zod';

export interface Route<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input;
  /** Whether it may change the workspace, after which open views reload. */
  writes: boolean;
  /** Never set: it carries the type. Outputs are plain JSON. */
  output?: Output;
}

interface Unfinished<Input extends z.ZodType> {
  returns<Output>(): Route<Input, Output>;
}

export function reads<Shape extends z.ZodRawShape>(
  shape: Shape,
): Unfinished<z.ZodObject<Shape, z.core.$strict>> {
  return { returns: () => ({ input: z.strictObject(shape), writes: false }) };
}

export function writes<Shape extends z.ZodRawShape>(
  shape: Shape,
): Unfinished<z.ZodObject<Shape, z.core.$strict>> {
  return { returns: () => ({ input: z.strictObject(shape), writes: true }) };
}

export const id = z.int().positive();
export const ids = z.array(id).max(1_000_000);
export const name = z.string().trim().min(1, 'A name is needed').max(200);
export const note = z.string().max(20_000);
export const settings = z.record(
  z.string(),
  z.union([z.number(), z.string().max(2000), z.boolean()]).optional(),
);

/** Stands for a file or folder that the user chose, or that was made for them. No route takes a path. */
export interface FileHandle {
  id: string;
  name: string;
}

export const fileId = z.uuid();
