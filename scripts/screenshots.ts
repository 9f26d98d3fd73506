// Makes the pictures in the README and the guide: npm run screenshots
import { launchChromium, serveBuiltPage } from "../test/support/browser.ts";

const [browser, server] = await Promise.all([launchChromium(), serveBuiltPage()]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  const shoot = async (name: string): Promise<void> => {
    await page.waitForFunction(() => !document.querySelector(".job-bar.is-working"));
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.mouse.move(0, 0);
    await page.screenshot({ path: `docs/${name}.png` });
  };
  await page.goto(server.url);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: "A simulated tumour" }).click();
  await page.getByLabel("To", { exact: true }).selectOption({ label: "simulated 6" });
  await page.getByRole("radio", { name: "proven" }).check();
  await page.getByLabel("Position").fill("1.5");
  await shoot("transform");
  await page.getByRole("link", { name: "Consensus" }).click();
  await page.locator(".verdict").waitFor();
  await shoot("consensus");
} finally {
  await browser.close();
  server.stop();
}
