using Calibrate.Calibrator.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages;

internal sealed class SignInModel(ServiceSettings settings) : FormPage
{
    public async Task<IActionResult> OnPostAsync(string? key, string? returnUrl)
    {
        if (await AccessKey.TrySignIn(HttpContext, key ?? "", settings))
        {
            return LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "/");
        }

        Refusal = "That is not the access key.";
        Response.StatusCode = StatusCodes.Status403Forbidden;
        return Page();
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync();
        return Redirect("/");
    }
}
