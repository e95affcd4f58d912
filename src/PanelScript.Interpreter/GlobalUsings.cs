global using PanelScript.Data;
global using PanelScript.Syntax;
