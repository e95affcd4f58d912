-- Drives the language server from Neovim, and prints what the editor got. EditorTests has the expected lines.
local patience = 100000

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function findings(count)
  assert(vim.wait(patience, function() return #vim.diagnostic.get(0) == count end), "the findings never came")
  for _, found in ipairs(vim.diagnostic.get(0)) do
    say(found.lnum + 1 .. ":" .. found.col .. "-" .. found.end_col, found.message)
  end
end

local function ask(id, method, line, character)
  local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  return vim.lsp.buf_request_sync(0, method, place, patience)[id].result
end

local function session()
  local code
  local id = vim.lsp.start_client({ cmd = { vim.env.PS, "--lsp" }, on_exit = function(status) code = status end })
  vim.lsp.buf_attach_client(0, id)
  findings(1)

  vim.api.nvim_buf_set_lines(0, 1, 2, false, { "xtunbal y L.y, ic(h", "regress wage" })
  local item = ask(id, "textDocument/completion", 1, 19)[1]
  vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
  say(vim.api.nvim_buf_get_lines(0, 1, 2, false)[1])
  say(vim.split(ask(id, "textDocument/hover", 1, 2).contents.value, "\n")[2])

  vim.api.nvim_buf_set_lines(0, 1, 3, false, { "xtunbal y L.y, ic(heckman)" })
  findings(0)
  vim.lsp.stop_client(id)
  vim.wait(patience, function() return code ~= nil end)
  say("exit code", code)
end

local finished, problem = pcall(session)
if not finished then say(problem) end
vim.cmd("qall!")
