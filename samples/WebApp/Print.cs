namespace WebApp;

/// <summary>A row of Data/prints.json. Its image is a path, as a database would hold it.</summary>
public sealed record Print(string Title, string Image, string Size, decimal Price);
