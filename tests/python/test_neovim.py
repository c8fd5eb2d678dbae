"""The snippet in docs/editors.md, in a real Neovim."""
import json
import os
import re
import subprocess

from support import PROGRAM, ROOT, InFolder

SESSION = r"""
local seen = {}
local function await(condition) assert(vim.wait(60000, condition, 5), debug.traceback('no answer')) end
local function complaint()
  await(function() return #vim.diagnostic.get(0) > 0 end)
  return vim.diagnostic.get(0)[1].message
end
local function press(keys) vim.api.nvim_feedkeys(keys, 'x', false) end

local _, failure = pcall(function()
  seen.filetype = vim.bo.filetype
  seen.rules = complaint()
  vim.cmd('%s/circel/circle/')
  await(function() return #vim.diagnostic.get(0) == 0 end)
  vim.fn.search('ring(radius: rim')
  press('gd')
  await(function() return vim.fn.line('.') == 1 end)
  ;(vim.lsp.buf.format or vim.lsp.buf.formatting_sync)()
  seen.formatted = vim.fn.getline(1)
  vim.cmd('edit other/knowledge.yaml')
  seen.knowledge = complaint()
  for _, name in ipairs({'pack/new.tests', 'udev/rules.d/a.rules'}) do
    vim.cmd('edit ' .. name)
    seen[name] = vim.bo.filetype
  end
  seen.servers = #(vim.lsp.get_clients or vim.lsp.get_active_clients)()
end)
seen.failure = failure or vim.v.errmsg
io.stdout:write(vim.json.encode(seen))
vim.cmd('qall!')
"""


class NeovimTest(InFolder):
    def test_the_snippet_gives_diagnostics_definitions_and_formatting(self):
        self.write("nvim/init.lua", re.search(r"```lua\n(.*?)```", (ROOT / "docs/editors.md").read_text(), re.S)[1])
        self.write("session.lua", SESSION)
        rules = self.folder / "pack/rings.rules"
        rules.write_text(rules.read_text().replace("circle", "circel").replace("object ring", "object   ring"))
        self.write("other/knowledge.yaml", "constans: {}\n")
        homes = {f"XDG_{kind}_HOME": str(self.folder) for kind in ("CONFIG", "DATA", "CACHE", "STATE")}
        out = subprocess.check_output(
            ["nvim", "--headless", "-n", "pack/rings.rules", "-c", "luafile session.lua"],
            cwd=self.folder,
            env={**os.environ, **homes, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=300,
        )
        seen = json.loads(out)
        self.assertEqual(seen["failure"], "")
        self.assertEqual((seen["filetype"], seen["pack/new.tests"]), ("linewise", "linewise"))
        self.assertNotEqual(seen["udev/rules.d/a.rules"], "linewise")
        self.assertIn("unknown mode 'circel'", seen["rules"])
        self.assertIn("constans", seen["knowledge"])
        self.assertEqual(seen["formatted"], "object ring(radius: length)")
        self.assertEqual(seen["servers"], 1)
