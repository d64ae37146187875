using Prognostics.Data.Models;

namespace Prognostics.Data.Tests;

public class ModelFileTests
{
    [Fact]
    public void Every_sample_reads_and_writes_back()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "samples"), "model.json", SearchOption.AllDirectories))
        {
            var written = ModelFile.Write(ModelFile.Read(File.ReadAllBytes(file)));
            Assert.Equal(written, ModelFile.Write(ModelFile.Parse(written)));
        }
    }
}
