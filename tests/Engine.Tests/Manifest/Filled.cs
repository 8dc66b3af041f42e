namespace AssetPipeline.Engine.Tests.Manifest;

/// <summary>Sets every property of a record, so that a property added later is tested too.</summary>
internal static class Filled
{
    public static T Create<T>(string text) => (T)Create(typeof(T), text);

    private static object Create(Type type, string text)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        object[] samples =
        [
            text, 42, 43L, -1.0 / 3, true, new DateTime(2024, 2, 29, 23, 59, 58, 123), TimeSpan.FromMinutes(-210),
            new List<string> { text, "b" },
            new Dictionary<string, string> { [text] = text },
        ];
        if ((type.IsEnum ? Enum.GetValues(type).Cast<object>().Last() : samples.FirstOrDefault(type.IsInstanceOfType)) is { } sample)
        {
            return sample;
        }

        var constructor = type.GetConstructors().Single();
        var instance = constructor.Invoke([.. constructor.GetParameters().Select(parameter => Create(parameter.ParameterType, text))]);
        foreach (var property in type.GetProperties().Where(property => property.CanWrite))
        {
            property.SetValue(instance, Create(property.PropertyType, text));
        }

        return instance;
    }
}
