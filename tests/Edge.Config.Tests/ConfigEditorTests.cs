namespace Edge.Config.Tests;

public class ConfigEditorTests
{
    [Theory]
    [InlineData("", "\n[station]\nid = \"Tür \\\"2\\\"\"\n")]
    [InlineData("[station]\nid = 'old' # 😀 kept\n", "[station]\nid = \"Tür \\\"2\\\"\" # 😀 kept\n")]
    [InlineData("# 😀\nstation.id = 'old'", "# 😀\nstation.id = \"Tür \\\"2\\\"\"\n")]
    [InlineData("[station] # kept\r\n[mqtt]\r\n", "[station] # kept\r\nid = \"Tür \\\"2\\\"\"\r\n[mqtt]\r\n")]
    [InlineData("# kept\nstation.data_dir = 'x'\n", "# kept\nstation.id = \"Tür \\\"2\\\"\"\nstation.data_dir = 'x'\n")]
    [InlineData("station = { data_dir = 'x' }\n", "station = { id = \"Tür \\\"2\\\"\", data_dir = 'x' }\n")]
    public void A_key_is_set_in_the_files_own_style_and_comments_stay(string before, string after)
    {
        var editor = new ConfigEditor(before);
        editor.Set("station.id", "Tür \"2\"");
        Assert.Equal(after, editor.Text);
        Assert.Equal("Tür \"2\"", Settings.Parse(editor.Text, "test", "/").Station.Id);
    }
}
