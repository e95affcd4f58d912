// Runs the extension against a stand-in for VS Code, and prints what it does. EditorTests has the expected lines.
const Module = require("module");

const lines = ["use a", "regress y x ///", "  z", "#delimit ;", "list x;"];

class Position {
    constructor(line, character) {
        Object.assign(this, { line, character });
    }
}

class Range {
    constructor(start, end) {
        Object.assign(this, { start, end, isSingleLine: start.line === end.line, isEmpty: start === end });
    }

    union(later) {
        return new Range(this.start, later.end);
    }
}

const offset = ({ line, character }) => lines.slice(0, line).reduce((sum, text) => sum + text.length + 1, character);
const document = {
    fileName: "/study/$job.do",
    lineCount: lines.length,
    lineAt: (line) => ({ text: lines[line], range: new Range(new Position(line, 0), new Position(line, lines[line].length)) }),
    getText: (range) => lines.join("\n").slice(offset(range.start), offset(range.end)),
    validatePosition: (position) => position,
    save: async () => true,
};

const commands = {};
const terminals = [];
const sendText = (text) => console.log("sends", text.replace("\x1b[200~", "«").replace("\x1b[201~", "»").replaceAll("\n", "|"));
const standIns = {
    vscode: {
        Position,
        Range,
        Selection: Range,
        commands: { registerTextEditorCommand: (name, run) => (commands[name] = run) },
        workspace: { getConfiguration: () => ({ get: (_, fallback) => fallback }), onDidChangeConfiguration() {} },
        window: {
            terminals,
            createTerminal({ name, shellPath, cwd }) {
                console.log("opens", shellPath, "in", cwd);
                return (terminals[terminals.length] = { name, show() {}, sendText });
            },
        },
    },
    "vscode-languageclient/node": {
        LanguageClient: class {
            constructor(_id, _name, { command, args }) {
                this.start = async () => console.log("starts", command, ...args);
            }
        },
    },
};
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);

const [runSelection, runFile] = require(`${process.argv[2]}/package.json`).contributes.commands.map((one) => one.command);
const select = (start, end = start) => commands[runSelection]({ document, selection: new Range(start, end), revealRange() {} });

require(process.argv[2]).activate({ subscriptions: [] }).then(() => {
    select(new Position(2, 1));
    select(new Position(0, 2), new Position(1, 0));
    select(new Position(4, 0));
    return commands[runFile]({ document });
});
