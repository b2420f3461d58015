// Every test gets the built site under a sub-path, and fails if the page logs an error.
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/serve.js";
import { Livezone, ROOT } from "./livezone.ts";

export const test = base.extend<{ app: Livezone; errors: string[] }, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { url, server } = await serve(`${ROOT}/dist`, 0, "/courses/livezone/");
      await use(url);
      server.close();
    },
    { scope: "worker" },
  ],
  errors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("weberror", (error) => errors.push(String(error.error())));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page, site }, use) => use(await Livezone.visit(page, site)),
});

export { expect };
