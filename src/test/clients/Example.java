package example;

import java.util.List;
import java.util.Locale;
import twopoint.ApiClient;
import twopoint.ApiException;
import twopoint.api.TwopointApi;
import twopoint.model.Coefficient;
import twopoint.model.ErrorReply;
import twopoint.model.Problem;
import twopoint.model.Scalar;
import twopoint.model.Table;

public final class Example {
    private Example() {}

    public static void main(String[] args) throws Exception {
        ApiClient client = new ApiClient();
        client.updateBaseUri(args[0]);
        client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + args[1]));
        TwopointApi api = new TwopointApi(client);

        Problem problem = new Problem()
                .diffusion(new Coefficient(List.of(1.0, 2.0)))
                .advection(new Coefficient("-x"))
                .reaction(new Coefficient(2.0))
                .source(new Coefficient(new Table().x(List.of(0.0, 1.0)).values(List.of(-2.0, -4.0))))
                .left(new Scalar(0.0))
                .right(new Scalar("u' = 2"))
                .at(List.of(0.5));
        double u = api.solve(problem).getU().get(0);
        System.out.printf(Locale.ROOT, "u(0.5) = %.6f%n", u);

        try {
            api.solve(problem.source(new Coefficient("2x")));
        } catch (ApiException refusal) {
            ErrorReply error = client.getObjectMapper().readValue(refusal.getResponseBody(), ErrorReply.class);
            System.out.println(
                    error.getCode() + " at " + error.getErrors().get(0).getPointer());
        }
    }
}
