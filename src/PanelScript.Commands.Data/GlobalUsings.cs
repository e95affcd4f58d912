global using PanelScript.Data;
global using PanelScript.Estimation;
global using PanelScript.Interpreter;
global using PanelScript.Syntax;
