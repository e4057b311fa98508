using Cemnf.Tests.Cli;
using k8s;
using k8s.Models;

namespace Cemnf.Tests.Shipping;

/// <summary>What Kustomize makes of an overlay. It lets misspelt fields through, so each object is parsed strictly.</summary>
internal sealed record Overlay(List<IKubernetesObject<V1ObjectMeta>> Objects)
{
    private static readonly Dictionary<(string ApiVersion, string Kind), Func<string, IKubernetesObject<V1ObjectMeta>>> Parsers = new()
    {
        [("v1", "ConfigMap")] = Strictly<V1ConfigMap>,
        [("v1", "Service")] = Strictly<V1Service>,
        [("apps/v1", "Deployment")] = Strictly<V1Deployment>,
        [("apps/v1", "StatefulSet")] = Strictly<V1StatefulSet>,
        [("policy/v1", "PodDisruptionBudget")] = Strictly<V1PodDisruptionBudget>,
        [("autoscaling/v2", "HorizontalPodAutoscaler")] = Strictly<V2HorizontalPodAutoscaler>,
        [("networking.k8s.io/v1", "NetworkPolicy")] = Strictly<V1NetworkPolicy>,
        [("networking.k8s.io/v1", "Ingress")] = Strictly<V1Ingress>,
    };

    public static async Task<Overlay> BuildAsync(string name)
    {
        Assert.SkipWhen(Given.OnPath("kubectl") is null, "kubectl is not installed.");
        Command built = (await Command.Program(Checkout.Root, "kubectl", "kustomize", $"deploy/kubernetes/{name}")).Expect(0);
        return new Overlay([.. built.Output.Split("\n---\n").Select(yaml =>
        {
            KubernetesObject head = KubernetesYaml.Deserialize<KubernetesObject>(yaml);
            return Parsers[(head.ApiVersion, head.Kind)](yaml);
        })]);
    }

    public T Named<T>(string name) => Objects.Where(each => each.Name() == name).OfType<T>().Single();

    public V1Container Container(string role) => Named<V1Deployment>($"cemnf-{role}").Spec.Template.Spec.Containers.Single();

    /// <summary>The environment that the kubelet would give a container.</summary>
    public Dictionary<string, string> Environment(V1Container container, Dictionary<string, string> secret, string podAddress)
    {
        Dictionary<string, string> values =
            container.EnvFrom.SelectMany(from => Named<V1ConfigMap>(from.ConfigMapRef.Name).Data).ToDictionary();
        foreach (V1EnvVar variable in container.Env)
        {
            values[variable.Name] = variable switch
            {
                { Value: { } text, ValueFrom: null } => values.Aggregate(text, (all, known) => all.Replace($"$({known.Key})", known.Value)),
                { Value: null, ValueFrom.SecretKeyRef: { Name: "cemnf", Optional: true } key } => secret.GetValueOrDefault(key.Key, ""),
                { Value: null, ValueFrom.SecretKeyRef: { Name: "cemnf" } key } => secret[key.Key],
                { Value: null, ValueFrom.FieldRef.FieldPath: "status.podIP" } => podAddress,
                _ => throw new InvalidOperationException($"{variable.Name} has no one source."),
            };
        }

        return values;
    }

    private static T Strictly<T>(string yaml) => KubernetesYaml.Deserialize<T>(yaml, strict: true);
}
