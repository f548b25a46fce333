namespace Edge.Config;

internal sealed record ConfigProblem(int Line, string Message);
