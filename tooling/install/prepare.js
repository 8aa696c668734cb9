// To install from a git address, npm clones the repository, runs `prepare` and packs the result.
// It cannot link a pnpm workspace, so this hands the clone to pnpm and builds the command.
import { execSync } from "node:child_process";

// pnpm runs `prepare` too, after each of its installs.
if (process.env.npm_config_user_agent?.startsWith("npm/")) {
  execSync("npm run bootstrap && npm run build:command", { stdio: "inherit" });
}
