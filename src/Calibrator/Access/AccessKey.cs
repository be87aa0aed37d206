using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;

namespace Calibrate.Calibrator.Access;

/// <summary>With a key set, scripts send it as a bearer token and people sign in with it once.</summary>
internal static class AccessKey
{
    public const string SignInPath = "/sign-in";

    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    private const string Bearer = "Bearer ";

    public static void AddAccessKey(this IServiceCollection services, ServiceSettings settings, HomeFolder home)
    {
        // Cookies are bound to the key, so changing it signs everyone out.
        services.AddDataProtection().PersistKeysToFileSystem(home.Keys).SetApplicationName(Convert.ToHexString(HashOf(settings.AccessKey)));
        services.AddAuthentication(Scheme).AddCookie(cookie =>
        {
            (cookie.Cookie.Name, cookie.LoginPath) = ("calibrate", SignInPath);

            // Behind a proxy, only the browser is sure to know the public scheme and port.
            cookie.Events.OnRedirectToLogin = challenge =>
            {
                challenge.Response.Redirect(new Uri(challenge.RedirectUri).PathAndQuery);
                return Task.CompletedTask;
            };
        });
    }

    public static void UseAccessKey(this WebApplication app, ServiceSettings settings)
    {
        app.UseAuthentication();
        app.Use((http, next) =>
        {
            string sent = http.Request.Headers.Authorization.ToString();
            bool admitted = settings.AccessKey.Length == 0 || IsOpen(http.Request.Path) || http.User.Identity?.IsAuthenticated == true
                || (sent.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) && Matches(sent[Bearer.Length..], settings));
            return admitted ? next(http)
                : !Refusals.IsForScripts(http.Request) && sent.Length == 0 ? http.ChallengeAsync()
                : throw new BadHttpRequestException("Send the access key in the header Authorization: Bearer KEY.", StatusCodes.Status401Unauthorized);
        });
    }

    public static async Task<bool> TrySignIn(HttpContext http, string key, ServiceSettings settings)
    {
        bool matches = Matches(key, settings);
        if (matches)
        {
            await http.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, "key holder")], Scheme)));
        }

        return matches;
    }

    private static bool IsOpen(PathString path) => path == SignInPath || path == "/health" || path.StartsWithSegments("/assets");

    private static bool Matches(string key, ServiceSettings settings) => CryptographicOperations.FixedTimeEquals(HashOf(key), HashOf(settings.AccessKey));

    private static byte[] HashOf(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key.Trim()));
}
