// @ts-check
"use strict";

const path = require("path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const TERMINAL = "PanelScript";
const CONTINUED = /(^|\s)\/\/\//;

/** @type {LanguageClient | undefined} */
let client;

function program() {
    return vscode.workspace.getConfiguration("panelscript").get("path", "panelscript");
}

async function startServer() {
    await deactivate();
    client = new LanguageClient("panelscript", "PanelScript", { command: program(), args: ["--lsp"] }, {
        documentSelector: [{ language: "panelscript" }],
    });
    try {
        await client.start();
    } catch {
        vscode.window.showErrorMessage(`${program()} could not be started. Give its full path in the setting panelscript.path.`);
    }
}

/**
 * Sends text as one paste, so that it stops at its first error. A new prompt starts in the document's folder.
 * @param {string} text
 * @param {vscode.TextDocument} document
 */
function send(text, document) {
    const terminal =
        vscode.window.terminals.find((one) => one.name === TERMINAL && one.exitStatus === undefined) ??
        vscode.window.createTerminal({
            name: TERMINAL,
            shellPath: program(),
            cwd: document.isUntitled ? undefined : path.dirname(document.fileName),
        });
    terminal.show(true);
    terminal.sendText(`\x1b[200~${text.replaceAll("\x1b", "").trimEnd()}\x1b[201~`);
}

/**
 * The whole lines that the selection touches, with any that /// joins to them: half a command could fit another model.
 * @param {vscode.TextEditor} editor
 */
function selectedLines({ document, selection }) {
    let first = selection.start.line;
    let last = selection.end.line - (selection.end.character === 0 && !selection.isSingleLine ? 1 : 0);
    while (first > 0 && CONTINUED.test(document.lineAt(first - 1).text)) first--;
    while (last < document.lineCount - 1 && CONTINUED.test(document.lineAt(last).text)) last++;
    return document.lineAt(first).range.union(document.lineAt(last).range);
}

/**
 * Whether #delimit ; is in force where the lines start.
 * @param {vscode.TextDocument} document
 * @param {vscode.Range} lines
 */
function usesSemicolons(document, lines) {
    const above = document.getText(new vscode.Range(new vscode.Position(0, 0), lines.start));
    const last = [...above.matchAll(/^[ \t]*#[ \t]*d\w*[ \t]*(.*)/gm)].pop();
    return last !== undefined && !last[1].startsWith("cr");
}

/** @param {vscode.TextEditor} editor */
function runSelection(editor) {
    const { document } = editor;
    const lines = selectedLines(editor);
    send((usesSemicolons(document, lines) ? "#delimit ;\n" : "") + document.getText(lines), document);
    if (editor.selection.isEmpty) {
        const next = document.validatePosition(new vscode.Position(lines.end.line + 1, 0));
        editor.selection = new vscode.Selection(next, next);
        editor.revealRange(editor.selection);
    }
}

/** @param {vscode.TextEditor} editor */
async function runFile({ document }) {
    if (document.isUntitled) send(document.getText(), document);
    // A backslash keeps a $ or a ` in the file's name from being read as a macro.
    else if (await document.save()) send(`do "${document.fileName.replaceAll(path.sep, "/").replace(/[$`]/g, "\\$&")}"`, document);
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
    context.subscriptions.push(
        vscode.commands.registerTextEditorCommand("panelscript.runSelection", runSelection),
        vscode.commands.registerTextEditorCommand("panelscript.runFile", runFile),
        vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("panelscript.path") && startServer()),
    );
    return startServer();
}

async function deactivate() {
    if (client?.isRunning()) await client.stop();
}

module.exports = { activate, deactivate };
