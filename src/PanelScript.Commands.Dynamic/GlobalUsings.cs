global using PanelScript.Commands.Data;
global using PanelScript.Commands.Models;
global using PanelScript.Data;
global using PanelScript.Estimation;
global using PanelScript.Interpreter;
global using PanelScript.Syntax;
