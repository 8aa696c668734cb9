// Runs each program that it is sent, and answers with what it printed or threw.
import { format } from "node:util";

process.on("message", async (url) => {
  const lines = [];
  console.log = (...values) => lines.push(format(...values));
  try {
    await import(url);
    process.send({ printed: lines.join("\n") });
  } catch (error) {
    process.send({ thrown: error.stack ?? String(error) });
  }
});
