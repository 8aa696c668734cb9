// Commander imports child_process, which is slow to load, for subcommands that are programs of
// their own. This command has none.
module.exports = {};
