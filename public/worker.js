// Starts a worker. The page sends its own compiled module, so both are always of one release, and a worker that
// replaces a cancelled one compiles nothing.
self.onmessage = async ({ data: [glue, module] }) => {
  try {
    const { default: start } = await import(glue);
    await start({ module_or_path: module });
  } catch (error) {
    reportError(error);
  }
};
