namespace Edge.Config.Reading;

internal sealed record ConfigProblem(int Line, string Message);
