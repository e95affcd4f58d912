global using PanelScript.Data;
global using PanelScript.Estimation;
global using PanelScript.Syntax;
