using System.Reflection;
using System.Reflection.Emit;
using PureHDF.VOL.Native;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>
/// PureHDF allocates whatever size a header claims, and only then finds that the file is shorter. Its driver is
/// internal and has no
/// hook before that, so this derives one at run time whose ReadBytes first holds the claim to the file's length.
/// </summary>
internal static class Hdf5Driver
{
    private const string AccessAttribute = "System.Runtime.CompilerServices.IgnoresAccessChecksToAttribute";

    private static readonly Type Checked =
        Derive(typeof(NativeFile).Assembly.GetTypes().Single(type => type.Name == "H5StreamDriver"));

    private static readonly MethodInfo InternalOpen = typeof(NativeFile)
        .GetMethods(BindingFlags.Static | BindingFlags.NonPublic)
        .Single(method => method.Name == "InternalOpen" && method.GetParameters()[0].ParameterType.IsAssignableFrom(Checked));

    public static NativeFile Open(Stream stream) =>
        (NativeFile)InternalOpen.Invoke(
            null, BindingFlags.DoNotWrapExceptions, null,
            [Activator.CreateInstance(Checked, stream, false), "", false, null], null)!;

    public static int Within(int claimedBytes, long fileBytes) =>
        claimedBytes <= fileBytes ? claimedBytes : throw Hdf5File.Overlong(claimedBytes, fileBytes);

    private static Type Derive(Type driver)
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new("Calibrate.Hdf5"), AssemblyBuilderAccess.Run);
        ModuleBuilder module = assembly.DefineDynamicModule("Calibrate.Hdf5");

        // The runtime knows this attribute by its name, and no library declares it.
        TypeBuilder access = module.DefineType(AccessAttribute, TypeAttributes.Public, typeof(Attribute));
        Forward(
            access,
            [typeof(string)], typeof(Attribute).GetConstructor(BindingFlags.Instance | BindingFlags.NonPublic, [])!);
        ConstructorInfo allow = access.CreateType().GetConstructors()[0];
        assembly.SetCustomAttribute(new(allow, [driver.Assembly.GetName().Name]));
        assembly.SetCustomAttribute(new(allow, [typeof(Hdf5Driver).Assembly.GetName().Name]));

        TypeBuilder derived = module.DefineType("CheckedDriver", TypeAttributes.Public, driver);
        Forward(derived, [typeof(Stream), typeof(bool)], driver.GetConstructors()[0]);

        // override byte[] ReadBytes(int count) => base.ReadBytes(Within(count, Length));
        ILGenerator code = derived.DefineMethod(
            "ReadBytes", MethodAttributes.Public | MethodAttributes.Virtual, typeof(byte[]),
            [typeof(int)]).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Callvirt, driver.GetProperty("Length")!.GetMethod!);
        code.Emit(OpCodes.Call, typeof(Hdf5Driver).GetMethod(nameof(Within))!);
        code.Emit(OpCodes.Call, driver.GetMethod("ReadBytes")!);
        code.Emit(OpCodes.Ret);
        return derived.CreateType();
    }

    /// <summary>A constructor that hands its base as many of its arguments as that takes.</summary>
    private static void Forward(TypeBuilder type, Type[] parameters, ConstructorInfo baseConstructor)
    {
        ILGenerator code =
            type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, parameters).GetILGenerator();
        for (short argument = 0; argument <= baseConstructor.GetParameters().Length; argument++)
        {
            code.Emit(OpCodes.Ldarg, argument);
        }

        code.Emit(OpCodes.Call, baseConstructor);
        code.Emit(OpCodes.Ret);
    }
}
