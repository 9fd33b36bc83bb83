/** TeaVM's loader, which the build writes beside these files. */
export function load(source: Uint8Array | string): Promise<{ exports: unknown }>;
