// Rewrites the precompiled assemblies in a copy of the SDK as plain IL, since Windows cannot load those made for Linux.
#:package Mono.Cecil@0.11.6
#:property PublishAot=false
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Mono.Cecil;

var (copy, original) = (args[0], args[1]);
Parallel.ForEach(Directory.GetFiles(copy, "*.dll", SearchOption.AllDirectories).Where(IsPrecompiled), path =>
{
    // Writing a constant needs its enum, which may be in another assembly. Those are read from the untouched SDK.
    using var resolver = new DefaultAssemblyResolver();
    resolver.AddSearchDirectory(Path.GetDirectoryName(Path.Combine(original, Path.GetRelativePath(copy, path))));
    resolver.AddSearchDirectory(original);
    resolver.AddSearchDirectory(RuntimeEnvironment.GetRuntimeDirectory());

    using var module = ModuleDefinition.ReadModule(path, new() { InMemory = true, AssemblyResolver = resolver });
    module.Attributes = ModuleAttributes.ILOnly;
    module.Architecture = TargetArchitecture.I386;
    module.Write(path);
});

static bool IsPrecompiled(string path)
{
    using var file = File.OpenRead(path);
    return new PEHeaders(file).CorHeader is { ManagedNativeHeaderDirectory.Size: > 0 };
}
