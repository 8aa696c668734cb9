// To install from a git address, npm clones the repository, runs `prepare` and packs the result.
// It cannot link a pnpm workspace, so this hands the clone to pnpm and builds the command.
import { execSync } from "node:child_process";

// `--global` is meant for the command, not for the tools that build it.
const { npm_config_global: isGlobal, npm_config_location: location, ...env } = process.env;
const inClone = "_PACOTE_NO_PREPARE_" in env;

// npm would otherwise leave a link to the clone, delete the clone, and report success.
if ((isGlobal || location === "global") && inClone && !env.npm_config_install_links) {
  console.error("To install dyadic globally from git, add --install-links to the npm command.");
  process.exit(1);
}

// pnpm runs `prepare` too, after each of its installs.
if (env.npm_config_user_agent?.startsWith("npm/")) {
  execSync("npm run bootstrap && npm run build:command", { env, stdio: "inherit" });
}
