using PanelScript.Cli;

namespace PanelScript.Tests;

public sealed class KeyboardTests
{
    [Theory]
    [InlineData("di 1\rdi 2\r", "di 1⏎di 2⏎")]
    [InlineData("di 1 ///\r\n+ 2\r\n", "di 1 ///⏎+ 2⏎")]
    [InlineData("di \"é😀\"\n", "di \"é😀\"⏎")]
    [InlineData("\e[200~a\r\n\tb\r\e[201~c\r", "«a\n\tb»⏎c⏎")]
    [InlineData("\e[200~a ~ b\e[201~\r", "«a ~ b»⏎")]
    [InlineData("a\e[27;2;13~b\r", "a\e[27;2;13~b⏎")]
    public void Input_means_the_same_wherever_it_is_cut(string input, string expected)
    {
        // An escape that arrives alone is the Escape key.
        foreach (var cut in Enumerable.Range(0, input.Length).Where(at => at == 0 || input[at - 1] != '\e'))
        {
            var next = 0;
            var keyboard = new Keyboard(() => KeyOf(input[next++]), () => next != cut && next < input.Length);
            var read = "";
            while (read.Length < expected.Length)
            {
                var stroke = keyboard.Read();
                read += stroke switch
                {
                    { IsPaste: true } => $"«{stroke.Text}»",
                    { Keys: [{ Key: ConsoleKey.Enter }] } => "⏎",
                    _ => stroke.Text ?? string.Concat(stroke.Keys.Select(key => key.KeyChar)),
                };
            }
            Assert.Equal(expected, read);
        }
    }

    private static ConsoleKeyInfo KeyOf(char character) =>
        new(character, character is '\r' or '\n' ? ConsoleKey.Enter : ConsoleKey.None, false, false, false);
}
