// Puts the page together.

import { Analyser } from "./compiler/analyser";
import { Editor } from "./editor/editor";
import { setUpFiles } from "./editor/files";
import { showPointers } from "./editor/pointers";
import { showProblems } from "./editor/problems";
import { showGuide } from "./lessons/guide";
import { setUpOpenMenu } from "./project/open-menu";
import { Workspace } from "./project/workspace";
import { setUpShare } from "./project/share";
import { RunPanel } from "./run/run-panel";
import { setUpSettings } from "./run/settings";
import { Panels } from "./views/panels";

const workspace = new Workspace();
const editor = new Editor(workspace);
const analyser = new Analyser(workspace.project);
const panels = new Panels(analyser, editor, workspace);
const runPanel = new RunPanel(workspace, editor, () => panels.show("output"));

setUpFiles(workspace, editor);
setUpSettings(workspace);
setUpOpenMenu(workspace);
setUpShare(workspace);
showProblems(analyser, editor);
showPointers(analyser, editor);
showGuide(workspace);

workspace.opened.watch((lesson) => {
  runPanel.clear();
  panels.show(lesson?.view ?? "output");
  // Only the page's own programs run unasked.
  if (lesson?.runs) void runPanel.run();
});
await workspace.restore();
