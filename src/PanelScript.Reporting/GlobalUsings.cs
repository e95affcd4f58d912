global using PanelScript.Data;
