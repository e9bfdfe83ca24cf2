// What the browser tests share: the program, a scratch folder and an offline Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** A file or folder of the project, such as "instances/cases". */
export function projectPath(relative) {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** An empty folder that is removed when the tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "matsched-test-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the program that $MATSCHED names and returns its output. Throws unless it exits with 0. */
export function matsched(...words) {
  assert.ok(process.env.MATSCHED, "set MATSCHED to the program's path, or run this through ctest");
  return execFileSync(process.env.MATSCHED, words, { encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
}

function chromiumPath() {
  const folders = process.env.PATH.split(delimiter);
  const paths = ["chromium", "chromium-browser"].flatMap((name) => folders.map((at) => join(at, name)));
  const found = paths.find((path) => existsSync(path));
  assert.ok(found, "chromium is not on PATH; tools/packages installs it");
  return found;
}

/** Starts a Chromium in which no host name resolves. The caller closes it. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: chromiumPath(),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
}

/**
 * Opens a file offline and awaits `use(page)`. Fails if the page throws, logs an error, opens a
 * dialog or asks for any other file. `options` are those of Playwright's newContext.
 */
export async function withPage(browser, file, use, options = {}) {
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 1280, height: 900 },
    ...options,
  });
  const page = await context.newPage();
  const address = pathToFileURL(file).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => request.url() !== address && faults.push(`request: ${request.url()}`));
  try {
    await page.goto(address);
    assert.deepEqual(faults, []);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}
