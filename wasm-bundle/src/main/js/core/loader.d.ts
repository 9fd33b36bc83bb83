/** TeaVM's loader, which the build writes beside these files. */
export function load(source: WebAssembly.Module): Promise<{ exports: unknown }>;
