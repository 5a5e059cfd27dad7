import sys

from twopoint import ApiClient, ApiException, Coefficient, Configuration, Problem, Scalar, Table, TwopointApi

api = TwopointApi(ApiClient(Configuration(host=sys.argv[1], access_token=sys.argv[2])))

problem = Problem(
    diffusion=Coefficient([1, 2]),
    advection=Coefficient("-x"),
    reaction=Coefficient(2),
    source=Coefficient(Table(x=[0, 1], values=[-2, -4])),
    left=Scalar(0),
    right=Scalar("u' = 2"),
    at=[0.5],
)
print(f"u(0.5) = {api.solve(problem).u[0]:.6f}")

try:
    problem.source = Coefficient("2x")
    api.solve(problem)
except ApiException as refusal:
    print(refusal.data.code, "at", refusal.data.errors[0].pointer)
