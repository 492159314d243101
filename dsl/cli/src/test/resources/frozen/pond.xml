<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="Pond" name="Pond">
    <listOfCompartments>
      <compartment id="habitat" spatialDimensions="3" size="1" units="dimensionless" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="n" name="population" compartment="habitat" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="r" value="0.8" constant="true"/>
      <parameter id="K" value="100" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="growth" reversible="false">
        <listOfProducts>
          <speciesReference species="n" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <apply>
                <times/>
                <ci>r</ci>
                <ci>n</ci>
              </apply>
              <apply>
                <minus/>
                <cn>1</cn>
                <apply>
                  <divide/>
                  <ci>n</ci>
                  <ci>K</ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
