namespace Cemnf.Tests.Systems;

/// <summary>One system in which every kind of row binds.</summary>
internal static class Islands
{
    public static Scenario Scenario => Given.Scenario("""
        {'periods': [{'id': 'dawn', 'weight': 2}, {'id': 'noon', 'weight': 3, 'hours': 2}, {'id': 'dusk', 'weight': 2}],
         'profiles': [{'id': 'sun', 'values': [0.1, 1, 0]}, {'id': 'load', 'values': [0.5, 0.8, 1]}],
         'nodes': [{'id': 'a', 'longitude': 1, 'latitude': 1}, {'id': 'b', 'longitude': 2, 'latitude': 1},
                   {'id': 'c', 'demand': 60, 'demandProfile': 'load', 'shortfallCost': 900},
                   {'id': 'far', 'demand': 8}, {'id': 'h2', 'demand': 3}],
         'generators': [{'id': 'sun', 'node': 'a', 'commodity': 'solar', 'availabilityProfile': 'sun', 'expansion': {'cost': 40}},
                        {'id': 'coal', 'node': 'b', 'capacity': 60, 'cost': 20, 'emissions': 1, 'minLoad': 0.1, 'rampUp': 0.2},
                        {'id': 'oil', 'node': 'c', 'capacity': 40, 'cost': 150, 'emissions': 0.4}],
         'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'bidirectional': true, 'capacity': 100, 'reactance': 0.1},
                   {'id': 'bc', 'from': 'b', 'to': 'c', 'bidirectional': true, 'capacity': 100, 'reactance': 0.1},
                   {'id': 'ac', 'from': 'a', 'to': 'c', 'bidirectional': true, 'capacity': 30, 'reactance': 0.1, 'phaseShift': 0.2},
                   {'id': 'cable', 'from': 'c', 'to': 'far', 'bidirectional': true, 'capacity': 20, 'loss': 0.05}],
         'converters': [{'id': 'electrolyser', 'from': 'a', 'outlets': [{'node': 'h2', 'ratio': 0.7}], 'expansion': {'cost': 10}}],
         'stores': [{'id': 'battery', 'node': 'c', 'hours': 2, 'chargeEfficiency': 0.9, 'leakage': 0.01,
                     'expansion': {'cost': 30, 'limit': 15}},
                    {'id': 'tank', 'node': 'h2', 'capacity': 30, 'initialLevel': 4, 'inflow': 0.5}],
         'requirements': [{'id': 'solar', 'commodities': ['solar'], 'minShare': 0.1}],
         'limits': [{'id': 'CO2', 'measure': 'MEASURE_EMISSIONS', 'max': 150},
                    {'id': 'reserve', 'measure': 'MEASURE_LEVEL', 'elements': ['tank'], 'periods': ['dusk'], 'min': 2}]}
        """);
}
