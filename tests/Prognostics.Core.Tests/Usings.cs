global using Prognostics.Core.Histories;
global using Prognostics.Core.Models;
global using Prognostics.Core.Results;
global using Prognostics.Core.Tests.Support;
global using static Prognostics.Core.Tests.Support.Edits;
